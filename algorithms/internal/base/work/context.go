package work

import "context"

// Context returns the context that m ends with. It is for steps that must finish
// whatever the allowance, and may hurry only when time is up.
func (m *Meter) Context() context.Context { return m.ctx }

type watcherKey struct{}

// Watch returns a context whose meters tell watcher, from any goroutine, how much
// they have counted each time they look at it. Tests of stopping use it.
func Watch(ctx context.Context, watcher func(units int64)) context.Context {
	return context.WithValue(ctx, watcherKey{}, watcher)
}

// look empties m and the meters that it spends from if the context has ended.
func (m *Meter) look() {
	if watcher, ok := m.ctx.Value(watcherKey{}).(func(int64)); ok {
		watcher(m.spent - max(m.nextPoll-pollEvery, 0))
	}
	m.nextPoll = m.spent + pollEvery
	if m.ctx.Err() != nil {
		for payer := m; payer != nil; payer = payer.parent {
			payer.allowance = 0
		}
	}
}
