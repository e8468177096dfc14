package dot

import (
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// tableColumns is the width at which text wraps in a table.
const tableColumns = 36

// headings gives a heading above the trees of each region, kept in order by an unseen root.
func headings(regions []*picture.Region, index map[*picture.Node]int) string {
	var b strings.Builder
	b.WriteString("  top [style=invis, label=\"\", height=0];\n")
	for i, r := range regions {
		lines := append(r.Title.Wrap(picture.NodeColumns), r.Note.Wrap(picture.NodeColumns)...)
		fmt.Fprintf(&b, "  r%d [label=%s, %s];\n  top -> r%[1]d [style=invis];\n", i, label(lines), NodePaint(r.Look))
		for _, root := range r.Trees {
			fmt.Fprintf(&b, "  r%d -> n%d [style=invis];\n", i, index[root])
		}
	}
	return b.String()
}

// legend gives the samples in a row below the rest.
func legend(samples []*picture.Node) string {
	var b strings.Builder
	b.WriteString("  {\n    rank=sink;\n    k0 [label=<<B>Legend</B>>, peripheries=0];\n")
	for i, n := range samples {
		fmt.Fprintf(&b, "    k%d [label=%s, %s];\n    k%d -> k%[1]d [style=invis];\n", i+1, label(n.Lines(picture.EdgeColumns)), NodePaint(n.Look()), i)
	}
	return b.String() + "  }\n"
}

const bareTable = `<TABLE BORDER="0" CELLBORDER="0" CELLSPACING="6" CELLPADDING="0">`

// tables gives a table for each row of regions, each as a row of the table around them.
func tables(regions []*picture.Region) string {
	var b strings.Builder
	for _, row := range picture.Rows(regions) {
		b.WriteString("\n    <TR><TD>" + bareTable + "<TR>")
		for _, r := range row {
			b.WriteString(cell(r))
		}
		b.WriteString("</TR></TABLE></TD></TR>")
	}
	return b.String()
}

func cell(r *picture.Region) string {
	var b strings.Builder
	fmt.Fprintf(&b, "\n    <TD VALIGN=\"TOP\" BORDER=\"1\" COLOR=%q", r.Look.Ink)
	if r.Look.Border != picture.Solid {
		fmt.Fprintf(&b, " STYLE=%q", r.Look.Border)
	}
	if r.Look.Fill != "" {
		fmt.Fprintf(&b, " BGCOLOR=%q", r.Look.Fill)
	}
	b.WriteString(">" + bareTable)
	lines := func(t []picture.Text, font string) {
		if len(t) > 0 {
			fmt.Fprintf(&b, "<TR><TD><FONT %s>%s</FONT></TD></TR>", font, markup(t))
		}
	}
	lines(r.Title.Wrap(picture.NodeColumns), fmt.Sprintf("COLOR=%q", picture.Black))
	lines(r.Note.Wrap(tableColumns), fmt.Sprintf(`COLOR=%q POINT-SIZE="10"`, r.Look.Ink))
	b.WriteString(tables(r.Regions))
	lines(picture.Members(r.Trees).Wrap(tableColumns), fmt.Sprintf("COLOR=%q", picture.Black))
	return b.String() + "</TABLE></TD>"
}
