"""The SAT Competition's rules for a formula."""


def assert_strict(text):
    lines = text.splitlines()
    header = next(n for n, line in enumerate(lines) if not line.startswith("c"))
    p, cnf, variables, count = lines[header].split()
    assert (p, cnf, int(count)) == ("p", "cnf", len(lines) - header - 1)
    used = set()
    for line in lines[header + 1 :]:
        *literals, end = map(int, line.split())
        assert end == 0
        assert len(set(map(abs, literals))) == len(literals) > 0, line
        used.update(map(abs, literals))
    assert used == set(range(1, int(variables) + 1))
