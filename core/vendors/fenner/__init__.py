"""Fenner: Fenaflex (plain, spacer, flywheel), HRC, Essex (plain, spacer) and rigid couplings."""

from core.vendors.fenner.essex import Essex, EssexSpacer
from core.vendors.fenner.fenaflex import Fenaflex, FenaflexSpacer
from core.vendors.fenner.flywheel import FenaflexFlywheel
from core.vendors.fenner.hrc import Hrc
from core.vendors.fenner.rigid import Rigid

FAMILIES = (Fenaflex(), Hrc(), Essex(), FenaflexSpacer(), EssexSpacer(), FenaflexFlywheel(), Rigid())
