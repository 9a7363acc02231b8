import pytest
from support.buildings import peer_analysis, random_building

import infillkit as ik


@pytest.mark.parametrize("seed", range(16))
def test_period_and_storey_stiffnesses(seed):
    building = random_building(seed)
    result, (period, stiffnesses) = ik.assess(building), peer_analysis(building)
    # The same linear model, so far closer than the 1% that a user needs.
    assert result.period == pytest.approx(period, rel=1e-5)
    assert [storey.stiffness for storey in result.storeys] == pytest.approx(stiffnesses, rel=1e-5)
