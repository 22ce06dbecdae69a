// Declares no case.
