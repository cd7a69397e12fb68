# Only OpenSSL's headers: the library is opened when a line first needs it.
secure_transport = declare_dependency(
  link_with: static_library('secure', 'attempts.c', 'certificate.c', 'pin.c', 'pin-reading.c', 'secure.c',
    openssl.found() ? 'tls.c' : 'tls-absent.c',
    c_args: '-DHAVE_TLS=@0@'.format(openssl.found().to_int()),
    dependencies: [
      base,
      libsystemd,
      openssl.partial_dependency(compile_args: true, includes: true),
      cc.find_library('dl', required: false),
    ]),
  dependencies: disk)

transport_sources = files(
  'dial.c',
  'endpoint.c',
  'ldisc.c',
  'mac-lookup.c',
  'neighbour.c',
  'netwatch.c',
  'port.c',
  'progress.c',
  'resolver.c',
  'route.c',
  'serial.c',
  'tty.c',
  'wol.c',
)
