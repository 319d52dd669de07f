package reports

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	cdpinput "github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// startBrowser starts Chromium for the rest of a test, and keeps it off the network.
func startBrowser(t testing.TB) context.Context {
	t.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip("chromium is not installed")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0)) // Chromium refuses to start as root without it
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(release)
	browser, stop := chromedp.NewContext(allocator)
	t.Cleanup(stop)
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	return browser
}

// A tab is used as a person would, with mouse and keys. Its test fails if the
// page throws an error or asks for anything outside itself.
type tab struct {
	t   testing.TB
	ctx context.Context
}

// openPage opens the report.html of dir in a new tab, as wide as a laptop's.
func openPage(t testing.TB, browser context.Context, dir string) *tab {
	t.Helper()
	return openAddress(t, browser, (&url.URL{Scheme: "file", Path: filepath.Join(dir, "report.html")}).String())
}

func openAddress(t testing.TB, browser context.Context, address string) *tab {
	t.Helper()
	var mu sync.Mutex
	var faults []string
	ctx, closeTab := chromedp.NewContext(browser, chromedp.WithListener(func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch event := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, fmt.Sprint(event.ExceptionDetails.Text, event.ExceptionDetails.Exception))
		case *network.EventRequestWillBeSent:
			if u, err := url.Parse(event.Request.URL); err != nil || u.Scheme != "data" && filepath.Base(u.Path) != "report.html" {
				faults = append(faults, "it asked for "+event.Request.URL)
			}
		}
	}))
	t.Cleanup(func() {
		closeTab()
		mu.Lock()
		defer mu.Unlock()
		for _, fault := range faults {
			t.Error(fault)
		}
	})
	b := &tab{t, ctx}
	b.do(chromedp.EmulateViewport(1400, 900))
	b.load(chromedp.Navigate(address))
	return b
}

// load does what loads the page, and waits until its script has started.
func (b *tab) load(action chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	b.do(action)
	b.eval(`void await import("main.js")`)
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.t.Fatal(err)
	}
}

func get[T any](b *tab, action chromedp.Action[T]) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, action)
	if err != nil {
		b.t.Fatal(err)
	}
	return value
}

// helpers are known to every expression that a test evaluates.
const helpers = `
	const $ = (selector) => document.querySelector(selector);
	const visible = (selector) => [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
	const box = (selector) => $(selector).getBoundingClientRect();`

// eval returns the value of a JavaScript expression, which may await, as text.
func (b *tab) eval(expression string) string {
	b.t.Helper()
	return get(b, chromedp.Evaluate[string](`(async () => {`+helpers+` return String(`+expression+`); })()`, chromedp.EvalAwaitPromise))
}

func (b *tab) is(expression, want string) {
	b.t.Helper()
	if got := b.eval(expression); got != want {
		b.t.Errorf("%s\n got %s\nwant %s", expression, got, want)
	}
}

// texts returns an expression for the visible elements of a selector, with "|"
// between them and any mark that the style sheet adds in brackets.
func texts(selector string) string {
	return fmt.Sprintf(`visible(%q).map((e) => {
		const mark = getComputedStyle(e, "::after").content;
		return e.innerText.replace(/\s+/g, " ").trim() + (mark === "none" ? "" : "[" + JSON.parse(mark) + "]");
	}).join("|")`, selector)
}

func (b *tab) shows(selector, want string) {
	b.t.Helper()
	if got := b.eval(texts(selector)); got != want {
		b.t.Errorf("%s\n got %s\nwant %s", selector, got, want)
	}
}

// centre scrolls to the first visible element of a selector, and returns where it is.
func (b *tab) centre(selector string) (x, y float64) {
	b.t.Helper()
	at := b.eval(fmt.Sprintf(`await (async (e) => {
		e.scrollIntoView({ block: "center", inline: "center" });
		await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
		const { x, y, width, height } = e.getBoundingClientRect();
		return (x + width / 2) + " " + (y + height / 2);
	})(visible(%q)[0])`, selector))
	if _, err := fmt.Sscan(at, &x, &y); err != nil {
		b.t.Fatal(err)
	}
	return x, y
}

func (b *tab) click(selector string) {
	b.t.Helper()
	b.do(chromedp.MouseClickXY(b.centre(selector)))
}

// follow clicks a link within the page, and waits until the page has gone there.
func (b *tab) follow(selector string) {
	b.t.Helper()
	b.eval(`void (window.arrived = new Promise((done) => addEventListener("hashchange", done, { once: true })))`)
	b.click(selector)
	b.eval(`await arrived`)
}

func (b *tab) press(keys string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// pressEnter sends the key and its character as one event, as a keyboard does, so
// that the page can prevent the character. chromedp.KeyEvent sends them apart.
func (b *tab) pressEnter() {
	b.t.Helper()
	for _, event := range []cdpinput.DispatchKeyEventParams{{Type: "keyDown", Key: "Enter", Text: "\r"}, {Type: "keyUp", Key: "Enter"}} {
		if _, err := chromedp.Call(b.ctx, cdpinput.DispatchKeyEvent, event); err != nil {
			b.t.Fatal(err)
		}
	}
}

func (b *tab) preferDark() {
	b.t.Helper()
	dark := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: dark}); err != nil {
		b.t.Fatal(err)
	}
}

// keep writes a screenshot or the like where go test -artifacts keeps it.
func (b *tab) keep(name string, content []byte) (path string) {
	b.t.Helper()
	path = filepath.Join(b.t.ArtifactDir(), name)
	if err := os.WriteFile(path, content, 0o666); err != nil {
		b.t.Fatal(err)
	}
	return path
}
