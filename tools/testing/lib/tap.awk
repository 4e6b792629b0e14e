# SPDX-License-Identifier: GPL-2.0
# Turn one program's TAP, or KUnit's KTAP, into one record a result:
#
#	pass|fail|skip <tab> suite <tab> name <tab> detail
#
# A detail is a skip's reason, or what was printed before a failure, with \036
# between lines. From the environment: SUITE, the program's name; STATUS, its
# exit status; and KTAP, set when the results are those of KUnit's cases.

function record(result, suite, name, detail) {
	gsub(/\t/, " ", name)
	gsub(/\t/, " ", detail)
	printf "%s\t%s\t%s\t%s\n", result, suite, name, detail
	failures += result == "fail"
	kept = 0
}

function context(	i, text) {
	for (i = kept > 100 ? kept - 100 : 0; i < kept; i++)
		text = text (text == "" ? "" : "\036") lines[i % 100]
	return text
}

function broken(why) {
	record("fail", suite, "(" why ")", context())
}

# Split a result line into "name" and "reason", and return the outcome.
function parse(line,	ok, skipped) {
	ok = line ~ /^ *ok/
	sub(/^ *(not )?ok *[0-9]* *(- )?/, "", line)
	skipped = match(tolower(line), /(^| )# *skip[a-z]*:? */)
	name = skipped ? substr(line, 1, RSTART - 1) : line
	reason = skipped ? substr(line, RSTART + RLENGTH) : ""
	gsub(/\\#/, "#", name)
	return !ok ? "fail" : skipped ? "skip" : "pass"
}

function report(result) {
	record(result, suite, name, result == "fail" ? context() : reason)
}

BEGIN {
	suite = ENVIRON["SUITE"]
	status = ENVIRON["STATUS"] + 0
	ktap = ENVIRON["KTAP"] != ""
	plan = -1
}

/^1\.\.[0-9]+/ {
	plan = substr($1, 4) + 0
	if (match(tolower($0), /# *skip[a-z]*:? */)) {
		skip_all = 1
		skip_reason = substr($0, RSTART + RLENGTH)
	}
	next
}

/^Bail out!/ {
	broken($0)
	bailed = 1
	next
}

# scripts/vm and scripts/qemu say this with --retry. The program's results then start again.
/baset1: the guest died before our modules were loaded/ {
	record("skip", suite, "(first try)", "the guest died before our modules were loaded")
	if (!ktap)
		count = 0
	next
}

ktap && /^    # Subtest: / {
	suite = ENVIRON["SUITE"] "/" $3
	failures_before = failures
	kept = 0
	next
}

ktap && /^    (not )?ok / {
	report(parse($0))
	next
}

# A suite's own result is news only if no case has explained it.
ktap && /^(not )?ok / {
	count++
	suite = ENVIRON["SUITE"]
	if (parse($0) == "fail" && failures == failures_before)
		report("fail")
	failures_before = failures
	next
}

/^(not )?ok( |$)/ {
	count++
	report(parse($0))
	next
}

!/^ *(K?TAP version|1\.\.[0-9]|# (module|Subtest|[^ ]*: pass|Totals):|ok )/ {
	lines[kept++ % 100] = $0
}

END {
	if (status == 124)
		broken("timed out")
	else if (status > 1 || (status && !failures))
		broken("exit status " status)
	else if (bailed)
		exit
	else if (plan < 0)
		broken("no plan")
	else if (plan != count)
		broken("planned " plan ", ran " (count + 0))
	else if (!count && skip_all)
		record("skip", suite, "(all)", skip_reason)
	else if (!count && !ktap)
		broken("no checks")
}
