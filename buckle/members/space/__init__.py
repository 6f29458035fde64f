"""The mechanics of pieces in space: Vlasov's thin-walled beams, as polynomials."""
