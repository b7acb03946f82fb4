autocmd BufNewFile,BufRead *.sec setlocal filetype=sectio
