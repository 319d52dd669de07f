package bench

// OOMKills lets a test stand in for the kernel's count.
var OOMKills = &oomKills
