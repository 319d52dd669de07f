package surface

// Search is Find without the shortcut for planar graphs.
var Search = search
