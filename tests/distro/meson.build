# A sanitizer's runtime brings symbols of its own, and ldd does not read another machine's programs.
if glibc != '.' and get_option('b_sanitize') == 'none' and not meson.is_cross_build()
  test('symbol-versions', find_program('symbol-versions'), suite: 'unit',
    args: [oldest_glibc, oldest_libsystemd, signaged, signagectl, signage_sim])
endif
