# The verbs of signagectl that manage a site.
