"""Compare names whatever their letter case, accents and punctuation."""

import re
import unicodedata
from functools import lru_cache

# Letters that Unicode does not split into a base and an accent, and marks that are dropped.
_PLAIN = str.maketrans("łøđıð", "lodid", "'’ʻ‘")


@lru_cache(maxsize=1 << 15)
def folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text[:200].casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    words = re.findall(r"[^\W_]+", plain.translate(_PLAIN))
    return " ".join("st" if word == "saint" else word for word in words)
