test('row-index', executable('row-index-test', 'row-index-test.c', dependencies: [criterion, simulated_displays]),
  suite: 'unit', timeout: 120)
