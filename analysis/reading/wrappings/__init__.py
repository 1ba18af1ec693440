"""Archives, e-mails, data-box messages and signed files, opened down to the documents in them."""

from analysis.reading.wrappings.enclosures import Enclosure
from analysis.reading.wrappings.unwrapping import unwrapped

__all__ = ["Enclosure", "unwrapped"]
