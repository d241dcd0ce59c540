"""Steelflex T10, and T20 and T70 for speeds that it cannot take."""

from collections.abc import Iterator

from core.size import Size
from core.vendors.falk.hubs import Mounting
from core.vendors.falk.steelflex import Steelflex
from data.catalogues.falk import products


class T10(Steelflex):
    id = "falk-t10"
    table = products.T10

    def build(self, mounting: Mounting) -> Iterator[Size | None]:
        for row in self.table:
            yield self.size_from(row, self.table.id, (self.t_hub(row, self.table.id, mounting),))


class T20(T10):
    id = "falk-t20"
    table = products.T20
    called_by = None
    faster_than = T10.id


class T70(T20):
    id = "falk-t70"
    table = products.T70
    t_hub_name = "hub"
    supports = frozenset({"oil"})
    parallel_columns = ("t70_parallel_mm", "install_t70_mm")
