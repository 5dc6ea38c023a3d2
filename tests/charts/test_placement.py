from itertools import combinations, pairwise

from hypothesis import given
from hypothesis import strategies as st

from booklet.charts.placement import free_spot, spread_out


@given(st.lists(st.floats(0, 100), max_size=12))
def test_spread_labels_keep_their_order_and_their_gap(positions):
    placed = [y for _, y in sorted(zip(positions, spread_out(positions, 9, 100), strict=True))]
    assert all(high - low >= 9 - 1e-9 for low, high in pairwise(placed))
    assert all(y <= 100 for y in placed)


def test_labels_for_one_spot_do_not_overlap():
    taken = []
    for _ in range(12):
        taken.append(free_spot((50, 50), taken, (10, 10), ((0, 0), (100, 100))))
    assert all(max(abs(a[0] - b[0]), abs(a[1] - b[1])) >= 10 for a, b in combinations(taken, 2))
