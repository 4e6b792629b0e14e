# SPDX-License-Identifier: GPL-2.0
# Turn the records of tap.awk into JUnit XML.

function escape(text) {
	gsub(/&/, "\\&amp;", text)
	gsub(/</, "\\&lt;", text)
	gsub(/>/, "\\&gt;", text)
	gsub(/"/, "\\&quot;", text)
	gsub(/\036/, "\n", text)
	gsub(/[^\n -~]/, "?", text)
	return text
}

BEGIN {
	FS = "\t"
}

{
	if (!($2 in tests))
		suites[count++] = $2
	tests[$2]++
	total[$2, $1]++

	xml = "    <testcase classname=\"" escape($2) "\" name=\"" escape($3) "\">"
	if ($1 == "fail")
		xml = xml "<failure>" escape($4) "</failure>"
	else if ($1 == "skip")
		xml = xml "<skipped message=\"" escape($4) "\"/>"
	cases[$2] = cases[$2] xml "</testcase>\n"
}

END {
	print "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
	print "<testsuites>"
	for (i = 0; i < count; i++) {
		suite = suites[i]
		printf "  <testsuite name=\"%s\" tests=\"%d\" failures=\"%d\" skipped=\"%d\">\n",
		       escape(suite), tests[suite], total[suite, "fail"], total[suite, "skip"]
		print cases[suite] "  </testsuite>"
	}
	print "</testsuites>"
}
