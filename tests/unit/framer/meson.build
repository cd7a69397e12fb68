test('framer',
  executable('test-framer', 'lg.c', 'literal.c', 'nec.c', 'property.c', 'receiver.c', 'sicp.c',
    dependencies: [base, criterion, framer]),
  suite: 'unit', timeout: 120)
