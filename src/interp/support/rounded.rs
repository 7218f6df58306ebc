//! Reading the arguments of the commands on rounded data.
