"""Order lists of the types whose parts differ from their family's."""

import pytest

from tests.asking import ask


@pytest.mark.parametrize(
    ("request_", "wanted", "unwanted"),
    [
        ("15 kW 1500 rpm torque limiter with sprocket, shaft 38 mm", "without the sprocket", "grid"),
        ("30 kW 980 rpm belt conveyor, floating shaft, gap 1500 mm", "flanged hub", "T hub"),
        ("rigid coupling, shafts 50 and 50 mm, 1450 rpm", "039C0502", "Which size"),
    ],
)
def test_an_order_list_names_the_parts_of_its_own_type(request_, wanted, unwanted):
    text = ask(request_, "order list")["text"]
    assert (wanted in text, unwanted in text) == (True, False)
