def test_a_failure_that_needs_an_earlier_request_replays_with_it(validate, script):
    subject = script("""
        from mealy_oracle import minimise
        latest = {}
        def f(machine):
            key = tuple((q, i, r) for q, i, _, r in machine.transitions)
            if key not in latest or len(key) < 10:
                latest.clear()
                latest[key] = minimise(machine)
            return latest[key]
    """)
    command = ("minimiser", "--python", f"{subject}:f")
    status, result = validate(*command)
    assert (status, len(result["failure"]["before"])) == (1, 1)
    assert validate(*command, "--replay", result["replay"])[0] == 1
