//! Maps of modules and of complexes, homology, Hom, Ext and Tor.
