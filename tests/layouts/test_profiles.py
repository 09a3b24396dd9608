"""Supplier profiles, built in and the user's own."""

from importlib.resources import files

import pytest
from ceniky import UsageError
from layouts.grids import errors, listed, only, read

TABLE = """
Sazba | D01d | D02d
Dodávka VT Kč/MWh | 3 000,00 | 3 100,00
"""


@pytest.mark.parametrize(
    ("mention", "supplier"),
    [
        ("www.eon.cz", "E.ON Energie, a.s."),
        ("www.mnd.cz", "MND Energie a.s."),
        ("www.centropol.cz", "CENTROPOL ENERGY, a.s."),
        ("www.ppas.cz", "Pražská plynárenská, a.s."),
    ],
)
def test_a_profile_gives_the_proper_name(mention, supplier):
    title = f"Ceník elektřiny\n{mention}\n"
    assert only(read(title, TABLE)).supplier == supplier
    assert only(read(title, TABLE, builtin_profiles=False)).supplier is None


def test_a_distributors_name_is_not_its_sister_suppliers():
    title = "Ceník elektřiny\nDodavatel: Vzor s.r.o.\nDistribuční území: ČEZ Distribuce, a. s.\n"
    tariff = only(read(title, TABLE))
    assert (tariff.supplier, tariff.read_by.profile) == ("Vzor s.r.o.", None)


def test_a_users_profile_teaches_a_label(tmp_path):
    title, body = "Ceník elektřiny Svit\n", TABLE + "Za dráty Kč/MWh | 2 000,00 | 1 500,00\n"
    assert errors(read(title, body))
    profile = (
        'supplier = "Svit a.s."\nrecognise = ["Svit"]\n[labels]\n"Za dráty" = "distribution"\n'
    )
    (tmp_path / "svit.toml").write_text(profile, encoding="utf-8")
    [tariff] = read(title, body, profiles=(tmp_path,)).tariffs
    assert (tariff.supplier, tariff.read_by.profile) == ("Svit a.s.", "svit")
    assert [*listed(tariff, "distribution_energy").values()] == ["2000.00/", "1500.00/"]


@pytest.mark.parametrize(
    ("profile", "cause"),
    [
        ("recognise = [", "not a supplier profile"),
        ('supplier = "X"', "“recognise” must list"),
        ('recognise = ["x"]\nprices = 1', "“prices” is not one of"),
        ('recognise = ["x"]\n[labels]\na = "b"', "must be one of supply"),
    ],
)
def test_a_bad_profile_is_named(profile, cause, tmp_path):
    (tmp_path / "bad.toml").write_text(profile, encoding="utf-8")
    with pytest.raises(UsageError, match=f"^bad.toml: .*{cause}"):
        read("Ceník elektřiny\n", TABLE, profiles=(tmp_path,))


def test_built_in_profiles_are_short():
    profiles = [*files("ceniky.layouts").joinpath("suppliers").iterdir()]
    assert 0 < max(len(each.read_text("utf-8").splitlines()) for each in profiles) <= 30
