"""Compare names whatever their letter case, accents and punctuation."""

import re
from functools import lru_cache

from circumnav._tables.cells import unaccented

# Letters that Unicode does not split into a base and an accent, and marks that are dropped.
_PLAIN = str.maketrans("łøđıð", "lodid", "'’ʻ‘")


@lru_cache(maxsize=1 << 15)
def folded(text: str) -> str:
    words = re.findall(r"[^\W_]+", unaccented(text[:200]).translate(_PLAIN))
    return " ".join("st" if word == "saint" else word for word in words)
