package reports

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	cdpinput "github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/sealed"
	"github.com/fvsbench/fvsbench/internal/study"
)

// awkwardName has what a shell, an address and HTML would each take for their own.
const awkwardName = "it's <b> & $(x) 100%=#1+"

const pageLayout = `
	[[tables]]
	name    = "t"
	classes = ["road", "grid", "triangu"]
	summary = true
	columns = [{ runs = "2approx", digits = 0 }, { runs = "has", digits = 0 }, { title = "saved", value = "2approx - has", digits = 0 }]
	[[tables]]
	name    = "long"
	graphs  = ["graph-*"]
	columns = [{ runs = "hybrid" }]
	[[tables]]
	name    = "short"
	classes = ["synthroad"]
	columns = [{ runs = "2approx" }]
	[[tables]]
	name    = "verdicts"
	caption = "What we expected."
	columns = [{ runs = "2approx" }, { runs = "has" }]
	claims  = [
		{ text = "has gains 10%", check = "has < 0.9 * 2approx", graphs = ["NY", "triangu1"] },
		{ text = "has wins", check = "has < 2approx", graphs = ["NY", "triangu1"] }]
	[[plots]]
	name   = "p"
	graphs = ["NY", "grid1"]
	series = [{ runs = "2approx" }, { runs = "has" }]
	[[plots]]
	name    = "map"
	kind    = "heatmap"
	classes = ["synthroad", "random"]
	over    = "a"
	by      = "b"
	series  = [{ runs = "swept" }]
	formats = ["svg"]`

// writePage writes a report with something of everything, and returns its directory.
func writePage(t *testing.T) string {
	failed := ended(solved("line\nbreak", "file", awkwardName, 0, 1), record.Error, "crashed")
	failed.Log, failed.Solution, failed.Certificate = "a#.log", "solutions/a.txt.gz", "../elsewhere"
	quoted := ended(solved(awkwardName, "file", awkwardName, 0, 1), record.Error, "crashed")
	generated := solved("synthroad:n=2000", "synthroad", "2approx", 300, 2)
	generated.GraphParams, generated.Starved, generated.CPUSeconds = record.Params{"n": "2000"}, true, 0.5
	weighted := solved("weighted", "file", "auto", 7, 1)
	weighted.Cost, weighted.CostBound, weighted.CertifiedCostBound = new(12.5), new(10.0), new(9.5)
	records := append([]record.Record{failed, quoted, generated, weighted}, slices.Concat(fixture(), many(1500, false))...)
	for i := range 8 {
		run := solved([]string{generated.Graph, "random1"}[i/4], []string{"synthroad", "random"}[i/4], "swept", 300+i, 1)
		run.Params = record.Params{"a": strconv.Itoa(i % 2), "b": strconv.Itoa(i / 2 % 2)}
		records = append(records, run)
	}
	in := input(t, records, pageLayout)
	in.Root, in.RootDescription, in.Dir = "study", "Does HAS pay off?", t.TempDir()
	if err := os.WriteFile(filepath.Join(in.Dir, failed.Log), []byte("out of </script> luck\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	writeInto(t, in.Dir, in)
	return in.Dir
}

func TestPageInABrowser(t *testing.T) {
	browser, dir := startBrowser(t), writePage(t)
	for _, c := range []struct {
		name string
		use  func(*testing.T, *tab)
	}{
		{"opening", opensWithClaims}, {"plots", namesPoints}, {"sorting", sortsAndPages}, {"filter", followsFilter},
		{"address", keepsViewInAddress}, {"search", findsGraphs}, {"keys", closesWithEnter}, {"runs", describesRuns},
		{"dark", followsDarkTheme},
	} {
		t.Run(c.name, func(t *testing.T) { c.use(t, openPage(t, browser, dir)) })
	}
	t.Run("files", func(t *testing.T) { offersEveryFile(t, browser, dir) })
	t.Run("command", func(t *testing.T) { repeatsRunsAfterAMove(t, browser, dir) })
	t.Run("shared runs", func(t *testing.T) { countsSharedRunsOnce(t, browser) })
	wide := writeWidePage(t)
	t.Run("print", func(t *testing.T) { printsEveryColumn(t, openPage(t, browser, wide)) })
	t.Run("phone", func(t *testing.T) { fitsAPhone(openPage(t, browser, wide)) })
}

func opensWithClaims(_ *testing.T, b *tab) {
	b.is(`document.title`, "Does HAS pay off?")
	b.shows("h1, main h2", "Does HAS pay off?|Which claims hold|Plots and tables|Runs without a result|Starved runs|Provenance")
	b.shows("#claims h3, #claims h4, #claims li", "What we expected.|Holds|has wins true on 2 graphs|Fails|has gains 10% false on 2 graphs (NY, triangu1)")
	b.follow(`nav a[href="#table-verdicts"]`)
	b.is(`Math.abs(box("#table-verdicts").top) < 100`, "true")
}

func namesPoints(_ *testing.T, b *tab) {
	x, y := b.centre("#plot-p [data-layer] path")
	b.do(chromedp.MouseEvent(cdpinput.DispatchMouseEventTypeMouseMoved, x, y))
	b.shows("#tip", "2approx on NY size: 1000")
	b.do(chromedp.MouseClickXY(x, y))
	b.shows("#runs summary", "size 1000 in 0.010 s NY 2approx")
}

func sortsAndPages(_ *testing.T, b *tab) {
	b.click("#table-t th:nth-child(2) button")
	b.shows("#table-t tbody td:first-child", "NY|triangu1|grid1|COL")
	b.click("#table-t th:nth-child(2) button")
	b.shows("#table-t tbody td:first-child", "grid1|triangu1|NY|COL")
	b.is(`new Set(visible("#table-t td:nth-child(3) .tail").map((e) => e.getBoundingClientRect().left)).size`, "1")
	b.click("#table-t tbody td:nth-child(3)")
	b.shows("#runs-title, #runs summary span", "3 runs|size 3970 in 8.000 s|size 3950 in 12.000 s|timeout")
	b.press(kb.Escape)

	b.shows("#table-long .more span", "100 of 1500 rows.")
	b.click("#table-long .more button")
	b.is(`visible("#table-long tbody tr").length`, "1100")
}

func followsFilter(_ *testing.T, b *tab) {
	b.shows(".notice", "")
	b.click("#classes [value=road]")
	b.shows("#table-t td:first-child", "NY|COL|road (1 of 2)|all (2 of 4)[unfiltered]")
	b.is(`visible("main section.table, figure").map((e) => e.id)`, "plot-p,table-t,table-verdicts,failures,provenance")
	b.shows("nav .item", "Plot p|Table t|Table verdicts What we expected.")
	b.is(`visible("#plot-p [data-layer]:not(.faded)").length`, "2")
	b.shows("#plot-p .notice", "")
	b.is(`visible("#claims li.unfiltered").length + " " + visible("#table-verdicts .notice").length`, "2 1")

	b.click("#labels [value=has]")
	b.shows("#table-t th", "graph|has|saved[unfiltered]")
	b.shows("#failures td:first-child", "COL")
	b.shows("#matches", "6 of 1552 runs")
	b.click("#all-runs")
	b.shows("#runs-title", "6 runs")
	b.press(kb.Escape)

	b.click("#reset")
	b.shows(".notice, .unfiltered, #matches:not(:empty)", "")
	b.click("#classes [value=random]")
	b.shows("#plot-map .notice", "Not filtered: this still covers all its graphs and algorithms.")
	b.click("#classes [value=synthroad]")
	b.shows("#plot-map .notice", "")
}

func keepsViewInAddress(t *testing.T, b *tab) {
	b.click("#table-t th:nth-child(2) button")
	b.click("#table-t th:nth-child(2) button")
	b.click("#classes [value=road]")
	b.click("#classes [value=grid]")
	b.click("#labels [value=has]")
	b.follow(`nav a[href^="#table-t&"]`)
	b.is(`location.hash`, "#table-t&sort.table-t=-2&class=road&class=grid&algorithm=has")
	view := b.eval(texts("main td, #matches"))
	b.load(chromedp.Reload())
	b.shows("main td, #matches", view)
	b.shows("#table-t tbody td:first-child", "grid1|NY|COL")

	b.click("#reset")
	b.click(`#labels [value^="it's"]`)
	b.click("#search")
	b.press(awkwardName)
	sent := openAddress(t, b.ctx, b.eval(`location.href`))
	sent.is(`$("#search").value + "|" + $("#labels :checked").value`, awkwardName+"|"+awkwardName)
	sent.shows("#failures td:first-child, #matches", "1 of 1552 runs|"+awkwardName)

	mangled := openAddress(t, b.ctx, b.eval(`location.href.split("#")[0]`)+"#%&class=gone&sort.table-t=x&%zz=%")
	mangled.shows("#table-t tbody td:first-child", "NY|COL|triangu1|grid1")
}

func findsGraphs(_ *testing.T, b *tab) {
	b.shows("#table-short td:first-child", "synthroad 2k")
	for _, c := range [][2]string{{"Synthroad 2k", "synthroad 2k"}, {"n=2000", "synthroad 2k"}, {"graph-1498", "graph-1498.txt"}} {
		b.click("#search")
		b.press(c[0])
		b.shows("#table-t td:first-child, #table-short td:first-child, #table-long td:first-child", c[1])
		b.is(`$("#matches").textContent.startsWith("0 ")`, "false")
		b.click("#reset")
	}
}

func closesWithEnter(_ *testing.T, b *tab) {
	b.eval(`$("#table-t tbody td").focus()`)
	b.pressEnter()
	b.is(`$("#runs").open`, "true")
	b.pressEnter()
	b.is(`$("#runs").open + " " + document.activeElement.textContent`, "false NY")
}

func describesRuns(t *testing.T, b *tab) {
	b.click("#starved tbody td")
	contains(t, b.eval(texts("#runs dt, #runs dd, .warning")), "starved|other load took much of its processor time; it got 0.500 s", "starved 1 run")
	b.press(kb.Escape)

	b.click("#failures tbody td")
	b.shows("#runs pre:not(.command)", "out of </script> luck")
	b.is(`visible("#runs a").map((a) => a.getAttribute("href"))`, "./solutions/a.txt.gz,./a%23.log")
	b.press(kb.Escape)

	b.click("#search")
	b.press("weighted")
	b.click("#all-runs")
	contains(t, b.eval(texts("#runs summary, #runs dt, #runs dd")), "cost 12.5 in 1.000 s", "cost|12.5|cost bound|10, certified 9.5|size|7|gap|20%")
}

// brightness returns the median and the greatest brightness of a screenshot.
func brightness(t *testing.T, screenshot []byte) (median, greatest uint8) {
	picture, err := png.Decode(bytes.NewReader(screenshot))
	if err != nil {
		t.Fatal(err)
	}
	var levels []uint8
	for at := (image.Point{}); at.Y < picture.Bounds().Dy(); at.Y++ {
		for at.X = 0; at.X < picture.Bounds().Dx(); at.X++ {
			levels = append(levels, color.GrayModel.Convert(picture.At(at.X, at.Y)).(color.Gray).Y)
		}
	}
	slices.Sort(levels)
	return levels[len(levels)/2], levels[len(levels)-1]
}

func followsDarkTheme(t *testing.T, b *tab) {
	b.keep("light.png", get(b, chromedp.CaptureScreenshot()))
	b.preferDark()
	b.keep("dark.png", get(b, chromedp.CaptureScreenshot()))
	for _, part := range []chromedp.CSS{"#plot-p svg", "#table-t table"} {
		if ground, ink := brightness(t, get(b, chromedp.Screenshot(part))); ground > 50 || ink < 200 {
			t.Errorf("%s has ink of brightness %d on a ground of %d", part, ink, ground)
		}
	}
}

func offersEveryFile(t *testing.T, browser context.Context, dir string) {
	alone := t.TempDir()
	if err := os.WriteFile(filepath.Join(alone, "report.html"), []byte(read(t, dir, "report.html")), 0o666); err != nil {
		t.Fatal(err)
	}
	b := openPage(t, browser, alone)
	for part, pattern := range map[string]string{"#table-t": "tables/t.*", "#plot-p": "plots/p.*", "#plot-map": "plots/map.*", "footer": "*.tex"} {
		files, _ := filepath.Glob(filepath.Join(dir, pattern))
		b.is(`visible("`+part+` .downloads a").map((a) => a.getAttribute("href")).sort()`, strings.ReplaceAll(strings.Join(files, ","), dir+"/", ""))
	}

	_, err := chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior,
		cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: alone, EventsEnabled: new(true)})
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range []string{"tables/t.tex", "plots/p.pdf"} {
		progress := chromedp.BrowserEvents(b.ctx, cdpbrowser.DownloadProgress)
		b.click(`a[href="` + file + `"]`)
		for event, err := range progress {
			if err != nil || event.State != "inProgress" {
				break
			}
		}
		if read(t, alone, filepath.Base(file)) != read(t, dir, file) {
			t.Errorf("the page saved something else than %s", file)
		}
	}
}

func repeatsRunsAfterAMove(t *testing.T, browser context.Context, dir string) {
	moved := filepath.Join(t.TempDir(), awkwardName)
	if err := os.CopyFS(moved, os.DirFS(dir)); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(read(t, moved, "report.html"), dir) {
		t.Error("the page has the path that it was written to")
	}
	b := openPage(t, browser, moved)
	_, err := chromedp.CallBrowser(b.ctx, cdpbrowser.SetPermission,
		cdpbrowser.SetPermissionParams{Permission: &cdpbrowser.PermissionDescriptor{Name: "clipboard-read"}, Setting: "granted"})
	if err != nil {
		t.Fatal(err)
	}
	for i, graph := range []string{"line\nbreak", awkwardName} {
		b.click(fmt.Sprintf("#failures tbody tr:nth-child(%d) td", i+1))
		b.eval(`void (window.copied = new Promise((done) => new MutationObserver(done).observe($("#runs dd button"), { childList: true })))`)
		b.click("#runs dd button")
		command := b.eval(`(await copied, await navigator.clipboard.readText())`)
		got := tool(t, moved, "bash", "-c", `fvsbench() { printf '%s|' "$@"; }; `+command)
		if want := "run|" + moved + "|--only|" + graph + " " + awkwardName + "|"; got != want {
			t.Errorf("%s passes %q, want %q", command, got, want)
		}
		b.press(kb.Escape)
	}
}

func countsSharedRunsOnce(t *testing.T, browser context.Context) {
	run := func(key, label string) record.Record {
		r := solved("NY", "road", label, 5, 1)
		r.Key = key
		return r
	}
	first := input(t, []record.Record{ended(run("a", "sweep"), record.Skipped, ""), run("b", "sweep")}, `tables = [{ columns = [{ runs = "sweep" }] }]`)
	second := input(t, []record.Record{run("a", "one"), run("b", "other")}, `tables = [{ columns = [{ runs = "one" }] }]`)
	dir, _ := write(t, first, second)
	b := openPage(t, browser, dir)
	b.click("#all-runs")
	b.shows("#tally, #runs-title, #runs summary span", "2 runs: all ok.|2 runs|size 5 in 1.000 s|size 5 in 1.000 s")
}

const wideColumns = 30

func wideCell(row, column int) int { return 7_000_000 + 100*column + row }

// writeWidePage writes a report with many algorithms on graphs with long names.
func writeWidePage(t *testing.T) string {
	var records []record.Record
	var columns []string
	for column := range wideColumns {
		label := fmt.Sprintf("solver-%d", column)
		columns = append(columns, fmt.Sprintf("{ runs = %q, group = 'family %d' }", label, column/4))
		for row := range 3 {
			records = append(records, solved(strings.Repeat("a_long_folder/", 6)+strconv.Itoa(row), "file", label, wideCell(row, column), 1))
		}
	}
	dir := t.TempDir()
	writeInto(t, dir, input(t, records, `tables = [{ name = "wide", columns = [`+strings.Join(columns, ", ")+`] }]`))
	return dir
}

func printsEveryColumn(t *testing.T, b *tab) {
	b.click("#search")
	b.press("folder/1")
	pdf := b.keep("printed.pdf", get(b, chromedp.PrintToPDF()))
	text := tool(t, ".", "pdftotext", "-raw", pdf, "-")
	contains(t, text, "Filtered to 30 of 90 runs: graphs named like “folder/1”")
	for column := range wideColumns {
		for row, want := range []int{0, 1, 0} {
			if got := strings.Count(text, strconv.Itoa(wideCell(row, column))); got != want {
				t.Errorf("column %d of row %d is printed %d times", column, row, got)
			}
		}
	}
	b.is(`visible("#table-wide table").length`, "1")
}

func fitsAPhone(b *tab) {
	b.do(chromedp.EmulateViewport(360, 640, chromedp.EmulateMobile))
	b.is(`document.documentElement.scrollWidth`, "360")
	b.is(`box("aside").height < 50 && visible("aside input, aside a").length === 0`, "true")
	b.click("[popovertarget=contents]")
	b.follow(`nav a[href="#table-wide"]`)
	b.is(`visible("aside a").length`, "0")
	b.is(`box("#table-wide td:nth-child(3)").right <= 360`, "true")
	b.keep("phone.png", get(b, chromedp.CaptureScreenshot()))

	b.click("[popovertarget=filter]")
	b.is(`box("#filter").bottom < 0.55 * innerHeight`, "true")
	b.click("#labels [value=solver-29]")
	b.shows("#table-wide th", "|family 7|graph|solver-29")
	b.is(`visible("#table-wide .groups th").map((e) => e.colSpan)`, "1,1")
}

// BenchmarkPage times what a reader does on a page of 50,000 runs, each on its own graph.
func BenchmarkPage(b *testing.B) {
	browser, dir := startBrowser(b), b.ArtifactDir()
	writeInto(b, dir, input(b, many(50_000, false), ""))
	page := openPage(b, browser, dir)
	for _, c := range []struct {
		name string
		use  func()
	}{
		{"open", func() { page.load(chromedp.Reload()) }},
		{"sort", func() { page.click("section.table th:last-child button") }},
		{"filter", func() { page.click("#classes input") }},
		{"list", func() {
			page.click("#all-runs")
			page.press(kb.Escape)
		}},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.use()
				page.centre("h1") // waits until the page is drawn
			}
		})
	}
}

func writeInto(t testing.TB, dir string, in study.Study) {
	t.Helper()
	if err := Write(dir, sealed.Seal([]study.Study{in}), io.Discard); err != nil {
		t.Fatal(err)
	}
}

func TestPageOfManyGraphsOpensWithClasses(t *testing.T) {
	records := many(60, false)
	for _, r := range many(60, false) {
		records = append(records, solved(r.Graph, r.Class, "2approx", 2000, 1))
	}
	dir, _ := write(t, input(t, records, ""))
	_, first, _ := strings.Cut(read(t, dir, "report.html"), "<figure ")
	first, _, _ = strings.Cut(first, "</figure>")
	contains(t, first, `id="plot-classes"`, "A box is over graphs")
}
