from typing import Any

from botocore.config import Config
from storages.backends.s3 import S3Storage

from creditapp.storage.orphans import TrackedStorage


class BucketStorage(TrackedStorage, S3Storage):  # type: ignore[misc]
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        # Several S3-compatible stores reject the checksums that boto3 otherwise adds to every request.
        self.client_config: Config = self.client_config.merge(
            Config(request_checksum_calculation="when_required", response_checksum_validation="when_required")
        )
