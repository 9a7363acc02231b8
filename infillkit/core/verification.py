"""How far a second-hand formula was checked."""

PRINTED = "reproduces values in the thesis"
PEER = "agrees with a public program"
DOUBTFUL = "recovered from a garbled print; doubtful"
UNCHECKED = "unchecked"
