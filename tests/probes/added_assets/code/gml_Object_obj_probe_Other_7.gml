ends++;
