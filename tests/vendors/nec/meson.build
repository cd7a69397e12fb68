# The tests of one protocol: its literal frames, and its quirks on the bus and in virtual time.
