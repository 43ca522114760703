"""The list 2314, 3124, as papers, programs, people and spreadsheets write it."""

import numpy as np

PAIR = [(2, 3, 1, 4), (3, 1, 2, 4)]

LATEX = [
    *[r"\mathrm{Av}(2314,3124)", r"\text{Av}\left(2314, 3124\right)", r"{\rm Av}(2314,3124)"],
    *[r"\Av{2314,3124}", r"\av\bigl(2314,3124\bigr)", r"\Av_n(2314, 3124)", r"S_n(2314,3124)"],
    *[r"\operatorname{Av}\{2314,3124\}", r"\mathsf{Av}\,(2314,3124)", r"Av($2314$, $3124$)"],
    *[r"$\mathcal{C} = \Av(2314, 3124)$.", r"\[ B = \{2314, 3124\}. \]", r"\Av(\{2314,3124\})"],
    *[r"2314 \text{ and } 3124", "2314 or 3124", r"$2314$~and~$3124$.", "2314 and\n3124"],
    *[r"\texttt{2314}, \textit{3124}", r"\{{\bf 2314}, {\tt 3124}\}", r"\mathbf{2}314, 31\bm{24}"],
    *[r"\{2314\} \cup \{3124\}", r"\lbrace 2314, 3124 \rbrace", r"2314, 3124~\cite[p.~12]{a21}"],
    *[r"\{2314, 3124\} \tag{12}", r"2314\footnote{See 21.}, 3124", r"2314 \hspace{12pt} 3124"],
    *["The basis is $2314$ and $3124$.", r"$2\,3\,1\,4$, \qquad $3\,1\,2\,4$", "(2314, 3124)"],
    r"$2\,3\,1\,4$ $3\,1\,2\,4$",
    "\\begin{align*}\nB_4 &= \\{2314, \\\\\n &\\qquad 3124\\}\n\\end{align*}",
    "\\begin{itemize}\n\\item $2314$\n\\item $3124$\n\\end{itemize}",
    "\\textbf{Length 4:} 2314, 3124",
    "\\begin{table}[ht]\n\\centering\n\\caption{The 12 of $\\Av(21)$}"
    "\n\\begin{tabular}{@{}lp{3cm}@{}}"
    "\n\\toprule\nLength & Permutations \\\\\n\\midrule\n4 & $2314$, $3124$ \\\\\n\\bottomrule\n"
    "\\end{tabular}\n\\end{table}",
    "\\begin{tabular}{ccl}\n$n$ & Count & Basis elements \\\\ \\hline\n3 & 0 & -- \\\\\n"
    "4 & 2 & 2314, 3124 \\\\\n\\end{tabular}",
    "\\begin{tabular}{cl}\n4 & 2314, 3124 \\\\\n\\end{tabular}",
    "\\begin{tabular}{cc}\n\\multicolumn{2}{c}{Length 4} \\\\ \\cline{1-2}\n"
    "2314 & 3124\n\\end{tabular}",
    r"\begin{pmatrix}1&2&3&4\\2&3&1&4\end{pmatrix}, \begin{bmatrix}1&2&3&4\\3&1&2&4\end{bmatrix}",
    "\\left(\\begin{array}{cccc}\n1&2&3&4\\\\\n2&3&1&4\n\\end{array}\\right)\n(1 2 3 4\n 3 1 2 4)",
]
PROGRAMS = [
    *[repr(PAIR), repr(tuple(PAIR)), repr(set(PAIR[:1])) + "\n3124", "(2, 3, 1, 4)\n(3, 1, 2, 4)"],
    *["[(2,3,1,4),(3,1,2,4)]", "[(1, 2, 0, 3), (2, 0, 1, 3)]", "list(c(2,3,1,4), c(3,1,2,4))"],
    *[repr(np.array(PAIR, kind)) for kind in (float, np.int8)],
    *[str(np.array(PAIR, float)), repr([list(row) for row in np.array(PAIR)])],
    *["{3: [], 4: [[2, 3, 1, 4], [3, 1, 2, 4]]}", "{'4': ['2314', '3124']}", "4: 2314, 3124"],
    *["[[], [], [[2, 3, 1, 4], [3, 1, 2, 4]]]", "{4: [(2, 3, 1, 4),\n     (3, 1, 2, 4)], 5: []}"],
    "{1: {}, 4: {Perm((1, 2, 0, 3)): [set()],\n     Perm((2, 0, 1, 3)): [set()]}}",
    "{'s': 1, 'basis': [[2, 3, 1, 4], [3, 1, 2, 4]]}",
    "defaultdict(<class 'list'>, {4: [(2, 3, 1, 4), (3, 1, 2, 4)]})",
    *['{"4": ["2314", "3124"]}', '{"basis": {"4": [2314, 3124]}}', '[1] "2314" "3124"'],
    '[{"perm":[2,3,1,4],"n":4},{"perm":[3,1,2,4],"n":4}]',
    '{"perm":{"0":"2314","1":"3124"},"n":{"0":4,"1":4}}',
    '{"0":{"0":2,"1":3},"1":{"0":3,"1":1},"2":{"0":1,"1":2},"3":{"0":4,"1":4}}',
    '{"columns":[0,1,2,3],"index":[0,1],"data":[[2,3,1,4],[3,1,2,4]]}',
    "[[1]]\n[1] 2 3 1 4\n\n[[2]]\n[1] 3 1 2 4\n",
    "2.314000000000000000e+03\n3.124000000000000000e+03\n",
]
WORDS = [
    *["s = 1, t = 1\n2314\n3124", "s=1\nt=inf\nn = 12\n2314 3124", "s: 1\nt: 1\n2314\n3124"],
    *["Basis size: 12\n2314\n3124", "Count = 21\n2314\n3124", "2314\n3124\nTotal: 21"],
    *["12 permutations\n2314\n3124", "U(1,2): 21 elements\n2314\n3124", "Total: 132\n2314 3124"],
    *["Length 3: none\nLength 4 (2 permutations):\n2314\n3124", "n = 4: 2314, 3124"],
    *["2314\n\n## Length 4\n\n3124", "2314\n**Length 4**\n3124", "2314\n1 of length 4\n3124"],
    *["2314\n--- length 4 ---\n3124", "Basis\n=====\n2314\n3124", "Length 4 - 2314, 3124"],
    *["1. 2314\n2. 3124", "(1) 2314\n(2) 3124", "- 2314\n- 3124", "1: 2314\n2: 3124"],
    *["Basis, corrected\n2314, 3124", "Sortable permutations\n2314 3124", "s = 2314\nt = 3124"],
    *["Results, sorted by length\n2314, 3124", "sep=,\n2314,3124", 'B = "2,3,1,4"\n"3,1,2,4"'],
    *["|B| = 12\n2314\n3124", "s, t = 1, 2\n2314\n3124", "$(s,t) = (1,2)$: 2314, 3124"],
    "# basis, minimal\n[2,3,1,4] [3,1,2,4]",
    *["Minimal permutations\n2 3 1 4\n3 1 2 4", "Basis of the class\n2 3 1 4\n3 1 2 4"],
    *["Basis permutations\n2314 3124", "# basis length 4\n2314 3124", "Page 12\n2314\n3124"],
]
TABLES = [
    *[",0\n0,2314\n1,3124", "0\n2314\n3124", "0    2314\n1    3124\ndtype: int64"],
    *[',perm,n\n0,"[2, 3, 1, 4]",4\n7,"(3, 1, 2, 4)",4', "Unnamed: 0,basis\n0,2314\n1,3124"],
    *["   0  1  2  3\n0  2  3  1  4\n1  3  1  2  4", "   perm\n0  2314\n1  3124"],
    "           perm  length\n0  [2, 3, 1, 4]  4\n1  [3, 1, 2, 4]  4",
    '"","V1","V2","V3","V4"\n"1",2,3,1,4\n"2",3,1,2,4',
    '"V1" "V2" "V3" "V4"\n"1" 2 3 1 4\n"2" 3 1 2 4',
    *['"";"x"\n"1";2314\n"2";3124', '"x"\n"1" "2314"\n"2" "3124"'],
    "     [,1] [,2] [,3] [,4]\n[1,]    2    3    1    4\n[2,]    3    1    2    4",
    "# p1,p2,p3,p4,sortable\n2,3,1,4,0\n3,1,2,4,0",
    "# p1 p2 p3 p4 sortable\n2 3 1 4 0\n3 1 2 4 0",
    "p1 p2 p3 p4 mine\n2 3 1 4 0\n3 1 2 4 0",
    "My results\n\np1;p2;p3;p4;mine\n2;3;1;4;0\n;;;;\n3;1;2;4;0",
    *["a,b,c,d,sortable\n2,3,1,4,0\n3,1,2,4,0", "a,b,c,d,mine\n2,3,1,4,0\n3,1,2,4,0"],
    *["0,1,2,3,sortable\n2,3,1,4,0\n3,1,2,4,0", "id,1,2,3,4\n0,2,3,1,4\n1,3,1,2,4"],
    *[
        "p4,p3,p2,p1\n4,1,3,2\n4,2,1,3",
        "perm1,perm2\n2314,3124",
        "first,second,third,fourth\n2,3,1,4\n3,1,2,4",
    ],
    *["name,permutation,inverse\nfirst,2314,3124\nsecond,3124,2314", "#,perm\n1,2314\n2,3124"],
    *["length permutation\n4 2 3 1 4\n4 3 1 2 4", 'length,members\n4,"2314,\n3124"'],
    *["| n | permutation |\n|---|---|\n| 4 | 2314 |\n| 4 | 3124 |", "s\tt\tbasis\n1\t1\t2314 3124"],
    *["length 4,length 5\n2314,\n3124,", "perm,sortable\n2314,False\nperm,sortable\n3124,False"],
    *["perm,notes\n2314\n3124,12", "no,perm\n1,2314  # mine\n2,3124", "1,2314\n2,3124"],
    *["p1,p2,p3,p4\n2,3,1,4 # mine\n3,1,2,4", "permutation,sortable\n2314,0\n3124,0\n# the end"],
]
SESSIONS = [
    *["sage: B\n[[2, 3, 1, 4], [3, 1, 2, 4]]", "In [3]: B\nOut[3]: [[2, 3, 1, 4], [3, 1, 2, 4]]"],
    *[">>> basis\n[(2, 3, 1, 4), (3, 1, 2, 4)]\n>>> len(basis)\n2", "B = [2 3 1 4; 3 1 2 4];"],
    *["2\u00d74 Matrix{Int64}:\n 2  3  1  4\n 3  1  2  4", "8   2314\n12  3124\ndtype: int64"],
    *["March 12, 2024\n2314\n3124\n\n47", "(a) 2314\n(b) 3124", "basis:\n  - 2314\n  - 3124"],
    *["length,count,basis\n4,2,2314 3124\n5,0,", "2314,False\n3124,False", "4\t2314\n4\t3124"],
    "```\np1,p2,p3,p4\n2,3,1,4\n3,1,2,4\n```",
    "The (1,2) forkstack sorts only permutations avoiding 2314 and 3124.",
]
SAMPLES = [*LATEX, *PROGRAMS, *WORDS, *TABLES, *SESSIONS]
