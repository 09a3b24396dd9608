"""JSON may be edited by hand, so the checks must cope with anything that the model accepts."""

from datetime import date
from decimal import Decimal

from ceniky.checks import CODES, READING_CODES, check, verdicts
from ceniky.model import ContractMonths, Part, Price, ServiceFee
from ceniky.model.price import COMPONENTS, UNITS
from ceniky.reference import load_reference
from checks.made import BANDS, electricity, gas, printed, sheet, slot
from hypothesis import given
from hypothesis import strategies as st

ODD = ["0", "0.00", "-1", "1", "0.21", "99.00", "119.79", "0.000000000001", "999999999999999.99"]
amounts = st.sampled_from([Decimal(text) for text in ODD])
maybe = st.none() | amounts
days = st.sampled_from([None, None, date.min, date(2024, 1, 1), date(2024, 6, 30), date.max])
months = st.none() | st.builds(ContractMonths, first=st.integers(1, 13), last=st.integers(1, 13))
components = st.sampled_from(COMPONENTS)
WHOM = ["", "D02d", "D25d low", "high", "D02d 3x0-10", "D02d 3x63-", "1x25-", "3x9-0", "0-0", "7-"]
places = st.none() | st.builds(printed, net_step=maybe, gross_step=maybe, ocr=st.booleans())
parts = st.builds(Part, label=st.just("part"), net=maybe, gross=maybe, printed=places)
fees = st.builds(ServiceFee, name=st.just("fee"), net=maybe, gross=maybe, printed=places)
slots = st.builds(
    slot,
    components,
    st.sampled_from([*WHOM, *BANDS[::3]]),
    valid_from=days,
    valid_to=days,
    contract_months=months,
)


@st.composite
def prices(draw):
    where, net = draw(slots), draw(maybe)
    return Price(
        **dict(where),
        unit=draw(st.sampled_from(UNITS[where.component])),
        net=net,
        gross=draw(amounts if net is None else maybe),
        includes=tuple(draw(st.lists(components, max_size=3))),
        parts=tuple(draw(st.lists(parts, max_size=2))),
        printed=draw(places),
    )


SOUND = [gas(), electricity(None)]


@st.composite
def tariffs(draw):
    made = draw(st.sampled_from(SOUND))
    kept = made.prices[:: draw(st.sampled_from([1, 2, 500]))]
    fields = {
        "prices": (*kept, *draw(st.lists(prices(), max_size=6))),
        "subtotals": tuple(draw(st.lists(prices(), max_size=2))),
        "not_charged": tuple(draw(st.lists(slots, max_size=2))),
        "service_fees": tuple(draw(st.lists(fees, max_size=1))),
        "vat_rate": draw(st.just(made.vat_rate) | maybe),
        "area": draw(st.sampled_from([made.area, None, "all", "../x"])),
        "valid_from": draw(days),
        "regulated_from": draw(days),
    }
    return made.model_copy(update=fields)


@given(tariffs())
def test_any_tariff_is_checked(made):
    extraction, reference = sheet(made), load_reference()
    findings = check(extraction, reference)
    assert findings == check(type(extraction).model_validate_json(extraction.to_json()), reference)
    for finding in findings:
        assert finding.code in CODES.keys() - READING_CODES
        assert finding.message.startswith("cenik.txt")
    assert len(verdicts(extraction, reference)[0]) == len(made.prices)
