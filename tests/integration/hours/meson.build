# Opening hours and periods on the real bus.
