from checks.made import changed, found, price, tariff

COLUMN = {"0-10": 60, "10-16": 96, "16-20": 120, "20-25": 150, "25-32": 192, "32-63": 378}


def column(rate="D02d"):
    prices = [
        price("breaker", f"{rate} 3x{size}", f"{net}.00", None) for size, net in COLUMN.items()
    ]
    prices += [price("breaker", f"{rate} 1x0-25", "60.00", None)]
    prices += [price("breaker_per_amp", f"{rate} 3x63-", "6.00", None)]
    return tariff("electricity", [*prices, price("breaker_per_amp", f"{rate} 1x25-", "2.00", None)])


def mismatches(made):
    return [f.message.split(", ", 1)[1] for f in found(made) if f.code == "breaker-mismatch"]


def test_a_sound_column():
    assert mismatches(column()) == []
    assert mismatches(changed(column(), "breaker", "3x32-63", net="378.60")) == []


def test_one_breaker_is_off():
    assert mismatches(changed(column(), "breaker", "3x20-25", net="160.00")) == [
        "D02d, 3×20–25 A: 25 A at 6,00 each is 150,00, but 160,00 is printed; "
        "the wrong figure is 160,00, which should be 150,00 by the rate's other breaker prices"
    ]


def test_the_price_per_ampere_is_off():
    [message] = mismatches(changed(column(), "breaker_per_amp", "3x63-", net="8.00"))
    assert "the wrong figure is 8,00, which should be 6,00" in message


def test_one_phase_costs_a_third():
    [message] = mismatches(changed(column(), "breaker_per_amp", "1x25-", net="3.00"))
    assert "a third of 6,00 is 2,00, but 3,00 is printed" in message


def test_a_column_that_follows_no_price_is_one_finding():
    made = column()
    for size, net in COLUMN.items():
        made = changed(made, "breaker", f"3x{size}", net=f"{net + 40}.00")
    [message] = mismatches(made)
    assert "do not grow with their amperes" in message


def test_progressive_rates_do_not_follow_the_rule():
    assert mismatches(changed(column("D57d"), "breaker", "3x32-63", net="900.00")) == []
