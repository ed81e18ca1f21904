import pytest

from obspy_gnss.core.errors import GNSSWarning, gathered_warnings, warn


def test_one_warning_for_one_cause_points_at_the_caller():
    with pytest.warns(GNSSWarning) as caught, gathered_warnings():
        for number in range(100):
            with gathered_warnings():
                warn("It is odd." if number % 2 else "It is even.", str(number))
    assert [str(warning.message) for warning in caught] == [
        "It is even. Affected: 0, 2, 4, 6, 8, 10, 12, 14 and 42 more.",
        "It is odd. Affected: 1, 3, 5, 7, 9, 11, 13, 15 and 42 more.",
    ]
    assert caught[0].filename == __file__
