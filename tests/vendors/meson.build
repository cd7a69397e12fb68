subdir('iiyama')
subdir('lg')
subdir('nec')
subdir('philips')
