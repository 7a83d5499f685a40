"""Long lists, a page at a time."""

import math
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

PageNumber = Annotated[int, Field(ge=1, le=40_000)]


@dataclass(frozen=True)
class Paging:
    number: int  # from 1
    size: int
    total: int

    @property
    def last(self) -> int:
        return max(math.ceil(self.total / self.size), 1)
