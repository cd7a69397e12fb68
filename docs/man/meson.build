install_man('n_signage.4', 'signaged.conf.5', 'signaged.8')
if tools
  install_man('signage-sim.1', 'signagectl.1')
endif
