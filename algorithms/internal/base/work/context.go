package work

import "context"

// Context returns the context that m ends with. It is for steps that must finish
// whatever the allowance, and may hurry only when time is up.
func (m *Meter) Context() context.Context { return m.ctx }
