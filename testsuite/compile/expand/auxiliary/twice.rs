// The other candidate is twice/mod.rs.
