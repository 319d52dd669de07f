package reports

import (
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fvsbench/fvsbench/internal/record"
)

// browse opens the page of dir in Chromium, runs script in it, and returns what
// that passed to say, and any uncaught error.
func browse(t *testing.T, dir, script string) string {
	t.Helper()
	const before = `<script>
		const said = [], $ = (selector) => document.querySelector(selector), all = (selector) => [...document.querySelectorAll(selector)];
		const say = (...words) => { said.push(words.join(" ")); document.documentElement.dataset.said = said.join("\n"); };
		const visible = (selector) => all(selector).filter((e) => e.checkVisibility()).map((e) => e.textContent).join(" ");
		addEventListener("error", (event) => say("error:", event.message));
	</script>`
	page := filepath.Join(dir, "driven.html")
	text := strings.Replace(read(t, dir, "report.html"), "<style>", before+"<style>", 1) + "<script>" + script + "</script>"
	if err := os.WriteFile(page, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--dump-dom", "file://" + page,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium refuses to start as root without it
	}
	said := regexp.MustCompile(`data-said="([^"]*)"`).FindStringSubmatch(tool(t, dir, "chromium", args...))
	if said == nil {
		t.Fatal("the script said nothing")
	}
	return html.UnescapeString(said[1])
}

func TestPageInABrowser(t *testing.T) {
	failed := ended(solved("it's <b>", "file", "has", 0, 1), record.Error, "crashed")
	failed.Log, failed.Solution, failed.Certificate = "a#.log", "solutions/a.txt.gz", "../elsewhere"
	in := input(t, append(append(fixture(), failed), many(1500, false)...), `
		tables = [
			{ name = "t", classes = ["road", "grid", "triangu"], summary = true, columns = [{ runs = "2approx" }, { runs = "has" }] },
			{ name = "long", graphs = ["graph-*"], columns = [{ runs = "hybrid" }] }]
		plots = [{ name = "p", graphs = ["NY", "grid1"], series = [{ runs = "2approx" }, { runs = "has" }], formats = ["svg"] }]`)
	in.Root, in.RootFile, in.Dir = "my study", "/specs/my study.toml", t.TempDir()
	if err := os.WriteFile(filepath.Join(in.Dir, failed.Log), []byte("out of </script> luck\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	dir, _ := write(t, in)
	way, _ := filepath.Rel(dir, in.Dir)

	got := browse(t, dir, `
		say(document.title, "|", all("h1, .findings, figure, table").slice(0, 4).map((e) => e.tagName).join(" "));

		const marker = $("#plot-p [data-layer] path").getBoundingClientRect(), at = { clientX: marker.x, clientY: marker.y, bubbles: true };
		$("#plot-p svg").dispatchEvent(new PointerEvent("pointermove", at));
		say("tip:", visible("#tip").replace("\n", "; "));
		$("#plot-p svg").dispatchEvent(new MouseEvent("click", at));
		say("point:", visible("#runs summary"));
		$("#runs").close();

		all("#table-t button")[1].click();
		all("#table-t button")[1].click();
		say("sorted:", visible("#table-t tbody td:first-child"));
		$("#table-t tbody td:nth-child(3)").click();
		say("cell:", visible("#runs-title, #runs summary span"));
		$("#runs").close();
		$("#table-failures tbody tr:nth-child(4) td").click();
		say("run:", visible("#runs pre"), all("#runs a").map((a) => a.getAttribute("href")).join(" "));
		$("#runs").close();

		say("long:", visible("#about-long .more span"));
		$("#about-long .more button").click();
		say("more:", all("#table-long tbody tr").length);
		$("[name=graph]").value = "graph-1499";
		$("[name=graph]").dispatchEvent(new Event("input", { bubbles: true }));
		say("found:", visible("#table-long td:first-child"));
		$("[name=graph]").value = "";

		$("[name=class][value=road]").click();
		$("[name=label][value=has]").click();
		say("filtered:", visible("#table-t th, #table-t td, #table-long td"), "|", all("#plot-p [data-layer]:not(.filtered)").length);
		$("#all-runs").click();
		say("listed:", visible("#runs-title"));`)
	want := `my study · fvsbench | H1 UL FIGURE TABLE
tip: 2approx on NY; size: 1000
point: size 1000 in 0.010 sNY 2approx
sorted: grid1 triangu1 NY COL
cell: 3 runs size 3970 in 8.000 s size 3950 in 12.000 s timeout
run: out of </script> luck fvsbench run '/specs/my study.toml' --only 'it'\''s <b> has' ./` + way + `/solutions/a.txt.gz ./` + way + `/a%23.log
long: 100 of 1500 rows.
more: 1100
found: graph-1499.txt
filtered: graph has NY 959.7 COL unavailable road (1 of 2) 959.7 | 1
listed: 6 runs`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
