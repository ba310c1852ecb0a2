// The other candidate is ../twice.rs.
