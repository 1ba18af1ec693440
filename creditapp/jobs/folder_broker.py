"""Kombu's filesystem broker, with each message appearing whole.

The original creates a message's file and then fills it; a worker that polls in between reads nothing and dies.
"""

import time
import uuid
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps, loads


class Channel(filesystem.Channel):
    # The original lists its queues in a file, which a full disk leaves empty; no worker then ever starts again.
    supports_fanout = False
    get_table = virtual.Channel.get_table  # type: ignore[assignment]

    def _put(self, queue: str, payload: dict[str, Any], **kwargs: Any) -> None:  # type: ignore[override]
        draft = Path(self.data_folder_out) / f"{time.time_ns()}_{uuid.uuid4()}"
        try:
            draft.write_text(dumps(payload), encoding="utf-8")
            draft.rename(f"{draft}.{queue}.msg")
        finally:
            draft.unlink(missing_ok=True)

    def _get(self, queue: str) -> Any:  # type: ignore[override]
        """Whoever deletes the file has the message. The original copies it first, which a full disk prevents."""
        for path in sorted(Path(self.data_folder_in).glob(f"*.{queue}.msg")):
            with suppress(FileNotFoundError):
                content = path.read_bytes()
                path.unlink()
                # A power cut can leave an empty file.
                if content:
                    return loads(content)
        raise Empty


class Transport(filesystem.Transport):
    Channel = Channel
