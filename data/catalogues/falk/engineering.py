"""Falk's engineering data: motors, bores, bushes, inertia, alignment, keys and fits."""

from typing import NamedTuple

from data.catalogues.table import Table


class NemaFrame(NamedTuple):
    frame: str
    shaft_in: float
    open_3600_hp: tuple[float, ...]
    enclosed_3600_hp: tuple[float, ...]
    open_1800_hp: tuple[float, ...]
    enclosed_1800_hp: tuple[float, ...]
    hp_1200: tuple[float, ...]
    hp_900: tuple[float, ...]


class MetricFrame(NamedTuple):
    frame: str
    shafts_mm: tuple[float, ...]
    kw_3000: tuple[float, ...]
    kw_1500: tuple[float, ...]
    kw_1000: tuple[float, ...]
    kw_750: tuple[float, ...]


class MillMotorHub(NamedTuple):
    frames: tuple[str, ...]
    size: str
    keyway_mm: str
    dimensions: dict[str, float]


class TaperBore(NamedTuple):
    size: str
    long_hub_mm: float
    max_z: float
    min_ug: float
    max_uh: float
    max_zd: float
    key_mm: str
    dimensions: dict[str, float]


class HubBores(NamedTuple):
    """Largest bores by kind of key, and with an interference fit and a set screw (printed twice)."""

    size: str
    standard_key_in: float | None
    square_key_in: float | None
    rectangular_key_in: float | None
    shallow_key_in: float | None
    two_square_keys_in: float | None
    two_rectangular_keys_in: float | None
    set_screw_mm: float | None
    set_screw_reduced_mm: float | None
    puller_holes_mm: float | None


class BushedHub(NamedTuple):
    size: str
    hub: str
    bush: str
    min_mm: float
    max_mm: float
    rated_nm: float
    length_mm: float | None


class Inertia(NamedTuple):
    """In kg·m²; `per_in` is added for each inch of spacer or floating shaft."""

    size: str
    t10: float
    t20: float | None
    t31: float | None
    t31_per_in: float | None
    t35: float | None
    t35_per_in: float | None
    t10_g82: float | None
    t10_g82_per_in: float | None
    t50: float | None
    t50_per_in: float | None
    t70: float | None


class Alignment(NamedTuple):
    """Angular limits are the difference in gap across the hub."""

    size: str
    install_parallel_mm: float
    install_t50_mm: float | None
    install_t70_mm: float | None
    install_angular_mm: float
    parallel_mm: float
    t70_parallel_mm: float | None
    angular_mm: float
    gap_mm: float
    t31_gap_mm: float | None


class PullerHoles(NamedTuple):
    size: str
    hub: str
    bolt_circle_mm: float
    thread: str
    depth_mm: float | None


class Key(NamedTuple):
    unit: str
    above: float
    up_to: float
    width: float
    height: float


class InchFit(NamedTuple):
    """In inches. A clearance bore starts at the shaft's size, an interference bore under it."""

    up_to_in: float
    shaft_minus: float
    clearance_plus: float | None
    interference_under: float
    interference_plus: float


class MetricFit(NamedTuple):
    """Deviations from the nominal diameter."""

    up_to_mm: float
    shaft: str
    shaft_low_um: float
    shaft_high_um: float
    f7_low_um: float
    f7_high_um: float
    h7_high_um: float
    interference: str
    interference_low_um: float
    interference_high_um: float


_BORE_COLUMNS = ("standard_key_in", "set_screw_mm", "set_screw_reduced_mm")

NEMA_MOTORS = Table(__file__, "nema_motors", NemaFrame)
METRIC_MOTORS = Table(__file__, "metric_motors", MetricFrame, rising=("shafts_mm",))
MILL_MOTORS = Table(__file__, "mill_motors", MillMotorHub, key=2)
TAPER_BORES = Table(__file__, "taper_bores", TaperBore)
T_HUB_BORES = Table(__file__, "t_hub_bores", HubBores, rising=_BORE_COLUMNS)
SHAFT_HUB_BORES = Table(__file__, "shaft_hub_bores", HubBores, rising=_BORE_COLUMNS)
T41_HUB_BORES = Table(__file__, "t41_hub_bores", HubBores, rising=_BORE_COLUMNS)
G82_HUB_BORES = Table(__file__, "g82_hub_bores", HubBores, rising=_BORE_COLUMNS)
BUSHES = Table(__file__, "bushes", BushedHub, key=2, ordered=(("min_mm", "max_mm"),))
INERTIA = Table(__file__, "inertia", Inertia, rising=("t10", "t20", "t31", "t35", "t70"))
ALIGNMENT = Table(
    __file__,
    "misalignment",
    Alignment,
    rising=("angular_mm",),
    ordered=(("install_parallel_mm", "parallel_mm"),),
)
PULLER_HOLES = Table(__file__, "puller_holes", PullerHoles, key=2)
GEAR_PULLER_HOLES = Table(__file__, "gear_puller_holes", PullerHoles, rising=("bolt_circle_mm",))
KEYS = Table(__file__, "keys", Key, key=2, ordered=(("above", "up_to"), ("height", "width")))
INCH_FITS = Table(__file__, "inch_fits", InchFit, rising=("up_to_in", "interference_under"))
METRIC_FITS = Table(
    __file__,
    "metric_fits",
    MetricFit,
    rising=("up_to_mm", "shaft_high_um", "f7_high_um"),
    ordered=(("shaft_low_um", "shaft_high_um"), ("interference_low_um", "interference_high_um")),
    signed=("shaft_low_um", "interference_low_um", "interference_high_um"),
)
