from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=100, database=None
)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def samples():
    return ROOT / "samples"


@pytest.fixture(scope="session")
def shared():
    """Suppliers' own sheets, which are not ours to ship. Tests that need them skip without."""
    folder = ROOT.parent / "shared"
    if not (folder / "sheets").is_dir():
        pytest.skip("the shared sheets are not beside this checkout")
    return folder
