test('protocols',
  executable('test-protocols',
    'support.c', 'test-catalog.c', 'test-dialects.c', 'test-display.c', 'test-layouts.c', 'test-leaves.c',
    dependencies: [protocols, criterion]),
  suite: 'unit', timeout: 120)
