"""Compare names whatever their letter case, accents and punctuation."""

import re
from functools import lru_cache

from circumnav._tables.cells import unaccented

# Letters that Unicode does not split into a base and an accent, and marks that are dropped.
_PLAIN = str.maketrans("łøđıð", "lodid", "'’ʻ‘")
_SHORT_FORMS = {"saint": "st", "mount": "mt", "koh": "ko"}


@lru_cache(maxsize=1 << 15)
def folded(text: str) -> str:
    plain = unaccented(text[:200]).translate(_PLAIN).replace("&", " and ")
    return " ".join(_SHORT_FORMS.get(word, word) for word in re.findall(r"[^\W_]+", plain))
