test('soak', executable('soak', 'ledger.c', 'soak.c', 'traffic.c', dependencies: integration),
  depends: [signaged, signage_sim],
  suite: 'integration',
  timeout: 300)
