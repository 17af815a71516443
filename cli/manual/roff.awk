# Turns one --help text into a man page.  Variables: name, summary, version, see.

function escaped(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    gsub(/\^/, "\\(ha", text)
    return text ~ /^\./ ? "\\&" text : text
}

function start(title) {
    if (verbatim)
        print ".EE"
    print ".SH \"" toupper(title) "\""
    verbatim = title ~ /^Example/
    listing = title != "Description" && !verbatim
    if (verbatim)
        print ".EX"
    fresh = 1
}

NR == 1 {
    print ".TH " toupper(name) " 1 \"\" \"locgap " version "\" \"User Commands\""
    print ".nh\n.ad l\n.SH NAME\n" escaped(name) " \\- " escaped(summary)
    sub(/^Usage: /, "")
    print ".SH SYNOPSIS\n" escaped($0)
    start("Description")
    next
}

/^(Commands|Options|Exit status|Examples?):$/ { sub(/:$/, ""); start($0); next }
/^$/ { if (!fresh && !listing && !verbatim) print ".PP"; fresh = 1; next }
{ fresh = 0 }

# An item of a list is indented by two, and two spaces end its tag.
listing && /^  [^ ]/ {
    tag = substr($0, 3)
    $0 = ""
    if (match(tag, /  +/)) {
        $0 = substr(tag, RSTART + RLENGTH)
        tag = substr(tag, 1, RSTART - 1)
    }
    print ".TP\n\\fB" escaped(tag) "\\fR"
}

{ sub(/^ +/, "") }
/./ { print escaped($0) }

END {
    start("See also")
    print ".BR " escaped(see) " (1)"
    print ".PP\nThe manual is in the documentation folder of locgap."
}
