"""From failed tests to the changes of the specification that explain them.

    trace      a word with the outputs that the system gave
    change     another output or another target for one transition
    copy       an extra state. It begins as a copy of a state, and costs the change that leads to it
    variant    the specification with some changes
    conflict   a trace that a variant contradicts at its last step

`search` finds the variants with the fewest changes that have no conflict. `inquiry` asks the
system the words that decide between them. `causes` puts the winner into the user's terms.
"""
