"""Falk Steelflex grid couplings."""

from core.vendors.falk.brake import T63
from core.vendors.falk.close_coupled import T10, T20, T70
from core.vendors.falk.floating import T10G82, T50
from core.vendors.falk.flywheel import T90
from core.vendors.falk.limiters import T41, T42, T44, T45
from core.vendors.falk.spacers import T31, T35

FAMILIES = (T10(), T20(), T70(), T31(), T35(), T50(), T10G82(), T90(), T41(), T44(), T45(), T42(), T63())
