" Recognises EDT scripts by their name or their first line. It belongs in ftdetect/edt.vim.

autocmd BufNewFile,BufRead *.edt,EDTSTART setfiletype edt
autocmd BufRead * if getline(1) =~# '^#!.*[/ ]edt\%(\s\|$\)' | setlocal filetype=edt | endif
