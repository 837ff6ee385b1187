"""Many runs of a process on several networks, as tables beside their theory."""
