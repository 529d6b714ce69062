import signal

import pytest
import sage.all  # noqa: F401
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def no_table_is_kept(tmp_path_factory):
    """A table that the developer has downloaded would change what is printed."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SKEWCODES_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def no_alarm_is_left_behind():
    yield
    signal.setitimer(signal.ITIMER_REAL, 0)
