"""For each pattern on standard input, prints the short strings that Python's `re` matches."""

import itertools
import json
import re
import sys

WORDS = ["".join(it) for size in range(5) for it in itertools.product("\n1Aabé", repeat=size)]

for line in sys.stdin.read().splitlines():
    pattern = re.compile(line.replace(r"\z", r"\Z"), re.ASCII)
    print(json.dumps("/".join(filter(pattern.fullmatch, WORDS)), ensure_ascii=False))
